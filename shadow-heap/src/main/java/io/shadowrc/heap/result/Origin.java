package io.shadowrc.heap.result;

import io.shadowrc.heap.epoch.Site;

/** The objects of one class that were allocated at one site. */
public record Origin(String className, Site site) {}
