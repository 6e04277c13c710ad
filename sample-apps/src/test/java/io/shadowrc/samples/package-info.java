/** Watches the sample apps and the drivers of real libraries. */
@NullMarked
package io.shadowrc.samples;

import org.jspecify.annotations.NullMarked;
