/** A web shop on Spring Boot and H2, and a driver that puts load on it. */
@NullMarked
package samples.service;

import org.jspecify.annotations.NullMarked;
