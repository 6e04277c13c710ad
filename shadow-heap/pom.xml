<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.shadowrc</groupId>
    <artifactId>shadowrc-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>shadow-heap</artifactId>
  <name>ShadowRC shadow heap</name>
  <description>A reference-counted heap of int ids, and the collectors that run on it.</description>

  <dependencies>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>api</id>
            <goals>
              <goal>cmp</goal>
            </goals>
            <configuration>
              <parameter>
                <excludes>
                  <exclude>io.shadowrc.heap.internal</exclude>
                  <exclude>io.shadowrc.heap.result</exclude>
                  <exclude>io.shadowrc.heap.explain</exclude>
                  <!-- Public in the release, but never documented. -->
                  <exclude>io.shadowrc.heap.patterns.suppress.Suppressions#hasId(java.lang.String)</exclude>
                  <exclude>io.shadowrc.heap.patterns.suppress.Suppressions#hasRules()</exclude>
                  <exclude>io.shadowrc.heap.patterns.suppress.Suppressions#coversType(java.util.Set)</exclude>
                  <exclude>io.shadowrc.heap.patterns.suppress.Suppressions#coversField(java.util.Set,java.lang.String)</exclude>
                  <exclude>io.shadowrc.heap.patterns.suppress.Suppressions#targetsOf(java.util.Set,java.lang.String)</exclude>
                </excludes>
              </parameter>
            </configuration>
          </execution>
          <execution>
            <!-- These records may gain components, so their constructors are not promised. -->
            <id>api-of-results</id>
            <goals>
              <goal>cmp</goal>
            </goals>
            <configuration>
              <parameter>
                <includes>
                  <include>io.shadowrc.heap.result</include>
                  <include>io.shadowrc.heap.explain</include>
                </includes>
                <overrideCompatibilityChangeParameters>
                  <overrideCompatibilityChangeParameter>
                    <compatibilityChange>CONSTRUCTOR_REMOVED</compatibilityChange>
                    <binaryCompatible>true</binaryCompatible>
                    <sourceCompatible>true</sourceCompatible>
                    <semanticVersionLevel>MINOR</semanticVersionLevel>
                  </overrideCompatibilityChangeParameter>
                </overrideCompatibilityChangeParameters>
              </parameter>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
