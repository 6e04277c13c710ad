/**
 * Programs that put real libraries to work. Each makes up its own input, takes a number of rounds
 * and prints a checksum that depends on nothing else. After {@code mvn package}:
 *
 * <pre>
 * java -javaagent:agent/target/shadowrc.jar -cp sample-apps/target/sample-apps.jar \
 *     samples.drivers.JsoupDriver 100
 * </pre>
 */
@NullMarked
package samples.drivers;

import org.jspecify.annotations.NullMarked;
