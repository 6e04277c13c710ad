package io.shadowrc.agent.options;

/** An option and its value as typed, before any check. */
public record Assignment(Option option, String value) {}
