package io.shadowrc.heap.internal.graph;

import io.shadowrc.heap.epoch.CellType;
import io.shadowrc.heap.epoch.Site;
import io.shadowrc.heap.internal.primitives.Growth;
import io.shadowrc.heap.internal.primitives.IntList;
import io.shadowrc.heap.result.Origin;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The declared types and sites, and a dense id for each pair of the two: an origin. */
public final class Symbols {
  private static final int NONE = -1;

  private final List<CellType> types = new ArrayList<>();
  private final List<Site> sites = new ArrayList<>();
  private final Map<String, Integer> methodNumbers = new HashMap<>();
  private final IntList methods = new IntList();
  private CellType[] originTypes = new CellType[0];
  private final IntList originTypeIds = new IntList();
  private final IntList originSites = new IntList();

  // Open addressing over origins. It is consulted for every allocation, so it boxes nothing.
  private int[] index = emptyIndex(1024);

  public Symbols() {
    declare(Site.UNKNOWN);
  }

  public void declare(CellType type) {
    types.add(type);
  }

  public void declare(Site site) {
    sites.add(site);
    methods.add(
        methodNumbers.computeIfAbsent(
            site.className() + "." + site.method(), absent -> methodNumbers.size()));
  }

  public int origin(int type, int site) {
    int at = find(type, site);
    return index[at] == NONE ? addOrigin(type, site, at) : index[at];
  }

  public int siteCount() {
    return sites.size();
  }

  public int originCount() {
    return originSites.size();
  }

  public int typeIdOf(int origin) {
    return originTypeIds.get(origin);
  }

  public int siteIdOf(int origin) {
    return originSites.get(origin);
  }

  public CellType typeOf(int origin) {
    return originTypes[origin];
  }

  public Site site(int site) {
    return sites.get(site);
  }

  /** The same for all sites in the methods of one name and class. */
  public int methodOf(int site) {
    return methods.get(site);
  }

  public Origin describe(int origin) {
    return new Origin(typeOf(origin).name(), site(originSites.get(origin)));
  }

  private int find(int type, int site) {
    int mask = index.length - 1;
    int at = ((type * 0x9E3779B9 + site) * 0x85EBCA6B) >>> Integer.numberOfLeadingZeros(mask);
    while (index[at] != NONE
        && (originTypeIds.get(index[at]) != type || originSites.get(index[at]) != site)) {
      at = (at + 1) & mask;
    }
    return at;
  }

  private int addOrigin(int type, int site, int at) {
    if (type < 0 || type >= types.size() || site >= sites.size()) {
      throw new IllegalArgumentException("type " + type + " or site " + site + " is not declared");
    }
    int origin = originCount();
    if (origin == originTypes.length) {
      originTypes = Arrays.copyOf(originTypes, Growth.toHold(origin));
    }
    originTypes[origin] = types.get(type);
    originTypeIds.add(type);
    originSites.add(site);
    index[at] = origin;
    if (originCount() > index.length / 4) {
      index = emptyIndex(index.length * 2);
      for (int each = 0; each < originCount(); each++) {
        index[find(originTypeIds.get(each), originSites.get(each))] = each;
      }
    }
    return origin;
  }

  private static int[] emptyIndex(int length) {
    int[] empty = new int[length];
    Arrays.fill(empty, NONE);
    return empty;
  }
}
