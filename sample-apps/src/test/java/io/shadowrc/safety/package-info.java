/** Holds the agent to its promise: a watched program prints, throws and exits as it would alone. */
package io.shadowrc.safety;
