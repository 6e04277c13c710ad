package samples.service;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.core.env.Environment;

/** Serves {@link Counter} on a free loopback port, or on {@code --server.port=N}. */
@SpringBootApplication(proxyBeanMethods = false)
public class Shop {
  public static void main(String[] args) {
    Campaign.begin();
    Environment settings = SpringApplication.run(Shop.class, args).getEnvironment();
    System.out.println(
        "Listening on http://"
            + settings.getProperty("server.address")
            + ":"
            + settings.getProperty("local.server.port")
            + "/ as process "
            + ProcessHandle.current().pid());
  }
}
