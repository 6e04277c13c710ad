/**
 * The Maven plugin. Its goals and their parameters are API, and these classes are not. The goals
 * share a {@code WorkDirectory}, and leave all judging to the commands of {@code shadowrc.jar}.
 */
@NullMarked
package io.shadowrc.maven;

import org.jspecify.annotations.NullMarked;
