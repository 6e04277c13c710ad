package io.shadowrc.agent.internal.options;

/** Whose patterns a gate judges. */
public enum GateScope {
  /** Those of the classes that the option {@code app} names. */
  APP,
  /** Those of libraries too. */
  ALL
}
