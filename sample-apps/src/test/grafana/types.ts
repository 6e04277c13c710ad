import type * as bargauge from "@grafana/grafana-foundation-sdk/bargauge";
import type * as dashboard from "@grafana/grafana-foundation-sdk/dashboard";
import type * as prometheus from "@grafana/grafana-foundation-sdk/prometheus";
import type * as stat from "@grafana/grafana-foundation-sdk/stat";
import type * as timeseries from "@grafana/grafana-foundation-sdk/timeseries";

/** A type as JSON has it: the values of enums, and none of the SDK's marker methods. */
type Json<T> = T extends string
  ? `${T}`
  : T extends (infer Item)[]
    ? Json<Item>[]
    : T extends object
      ? { [Key in keyof T as Key extends `_implements${string}` ? never : Key]: Json<T[Key]> }
      : T;

/** The SDK leaves a panel's options and queries open, so each kind is given its own. */
type Panel<Kind, Options> = Omit<Json<dashboard.Panel>, "type" | "options" | "targets"> & {
  type: Kind;
  options: Json<Options>;
  targets: Json<prometheus.Dataquery>[];
};

export type Dashboard = Omit<Json<dashboard.Dashboard>, "panels"> & {
  panels: (
    | Json<dashboard.RowPanel>
    | Panel<"bargauge", bargauge.Options>
    | Panel<"stat", stat.Options>
    | Panel<"timeseries", timeseries.Options>
  )[];
};
