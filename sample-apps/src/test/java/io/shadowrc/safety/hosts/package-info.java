/** Programs that agents have been known to break. Each prints all that it can notice. */
package io.shadowrc.safety.hosts;
