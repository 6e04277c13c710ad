package io.shadowrc.agent.launch;

import java.net.URL;
import java.net.URLClassLoader;
import java.security.AllPermission;
import java.security.CodeSource;
import java.security.PermissionCollection;
import java.security.Permissions;

/**
 * Loads the agent apart from the program. What the JDK exports to the agent is then not exported to
 * the program, and the agent's threads never need a lock of the program's loaders.
 */
final class AgentLoader extends URLClassLoader {
  static {
    registerAsParallelCapable();
  }

  AgentLoader() {
    super(
        "shadowrc",
        new URL[] {AgentLoader.class.getProtectionDomain().getCodeSource().getLocation()},
        getPlatformClassLoader());
  }

  @Override
  protected PermissionCollection getPermissions(CodeSource source) {
    Permissions all = new Permissions();
    all.add(new AllPermission());
    return all;
  }
}
