<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.gausscast</groupId>
  <artifactId>gausscast</artifactId>
  <version>0.4.0</version>

  <name>Gausscast</name>
  <description>A discrete-event simulator for fault-tolerant broadcast on dense Gaussian networks.</description>
  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <!-- Each profile that adds sources builds apart, so that none of it reaches the default jar. -->
    <build.folder>${project.basedir}/target</build.folder>
    <!-- A fixed date in the jars makes two builds give the same bytes. -->
    <project.build.outputTimestamp>2026-12-20T00:00:00Z</project.build.outputTimestamp>
    <javadoc.source>${project.build.directory}/javadoc-source</javadoc.source>
    <!-- Short tests end before the optimizing compiler would pay. -->
    <test.jvm>-XX:+UseSerialGC -XX:TieredStopAtLevel=1</test.jvm>
    <test.tries>400</test.tries>
    <excludedGroups>slow</excludedGroups>
    <jmh.version>1.37</jmh.version>
    <spark.version>4.2.1</spark.version>
    <older.spark.version>3.5.6</older.spark.version>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>5.14.5</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>ca.umontreal.iro.simul</groupId>
      <artifactId>ssj</artifactId>
      <version>3.3.2</version>
      <exclusions>
        <exclusion><groupId>jfree</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>org.jfree</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>colt</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>org.apache.commons</groupId><artifactId>commons-math3</artifactId></exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
      <version>33.8.0-jre</version>
    </dependency>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.1</version>
    </dependency>
    <dependency>
      <groupId>org.apiguardian</groupId>
      <artifactId>apiguardian-api</artifactId>
      <version>1.1.2</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>me.tongfei</groupId>
      <artifactId>progressbar</artifactId>
      <version>0.10.2</version>
    </dependency>
    <dependency>
      <groupId>org.snakeyaml</groupId>
      <artifactId>snakeyaml-engine</artifactId>
      <version>2.10</version>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
      <version>4.1.0</version>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>2.15.0</version>
    </dependency>
    <dependency>
      <groupId>org.apache.pdfbox</groupId>
      <artifactId>pdfbox</artifactId>
      <version>3.0.8</version>
    </dependency>
    <dependency>
      <groupId>org.jgrapht</groupId>
      <artifactId>jgrapht-core</artifactId>
      <version>1.5.2</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <version>2.0.20</version>
    </dependency>
    <dependency>
      <!-- For the command's jar; a project that depends on Gausscast brings its own logging. -->
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
      <version>1.5.38</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>com.samskivert</groupId>
      <artifactId>jmustache</artifactId>
      <version>1.16</version>
    </dependency>

    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.7</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.networknt</groupId>
      <artifactId>json-schema-validator</artifactId>
      <version>1.5.9</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <directory>${build.folder}</directory>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <excludes><exclude>**/build.properties</exclude></excludes>
      </resource>
      <resource>
        <directory>src/main/resources</directory>
        <includes><include>**/build.properties</include></includes>
        <filtering>true</filtering>
      </resource>
    </resources>
    <pluginManagement>
      <plugins>
        <plugin><artifactId>maven-clean-plugin</artifactId><version>3.5.0</version></plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.5.0</version>
          <configuration><propertiesEncoding>UTF-8</propertiesEncoding></configuration>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.5.1</version>
          <configuration>
            <archive>
              <manifestEntries><Automatic-Module-Name>org.gausscast</Automatic-Module-Name></manifestEntries>
            </archive>
          </configuration>
        </plugin>
        <plugin><artifactId>maven-install-plugin</artifactId><version>3.2.0</version></plugin>
        <plugin><artifactId>maven-dependency-plugin</artifactId><version>3.11.0</version></plugin>
        <plugin>
          <groupId>org.codehaus.mojo</groupId>
          <artifactId>build-helper-maven-plugin</artifactId>
          <version>3.6.2</version>
        </plugin>
      </plugins>
    </pluginManagement>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
        <configuration>
          <!-- Inline concatenation spares each start-up a few dozen method-handle bootstraps. -->
          <compilerArgs><arg>-XDstringConcat=inline</arg></compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>license-maven-plugin</artifactId>
        <version>2.7.1</version>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals><goal>add-third-party</goal></goals>
            <configuration>
              <!-- The plug-in makes this a resource folder, so it must hold nothing else. -->
              <outputDirectory>${project.build.directory}/third-party</outputDirectory>
              <excludedScopes>test,provided</excludedScopes>
              <excludedGroups>org.apfloat|org.jheaps</excludedGroups>
              <includeOptional>true</includeOptional>
              <force>true</force>
              <failOnMissing>true</failOnMissing>
              <failOnBlacklist>true</failOnBlacklist>
              <!-- The jar carries the text of each of these. A library under another fails the build. -->
              <includedLicenses>Apache-2.0|MIT|BSD-3-Clause|EPL-2.0|Public-Domain</includedLicenses>
              <licenseMerges>
                <licenseMerge>Apache-2.0|Apache 2.0|Apache License, Version 2.0|The Apache License, Version 2.0|The Apache Software License, version 2.0|The Apache Software License, Version 2.0</licenseMerge>
                <licenseMerge>MIT|MIT License</licenseMerge>
                <licenseMerge>BSD-3-Clause|The (New) BSD License|The BSD License</licenseMerge>
                <licenseMerge>EPL-2.0|Eclipse Public License (EPL) 2.0</licenseMerge>
                <licenseMerge>Public-Domain|Custom FPL License</licenseMerge>
              </licenseMerges>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
        <version>3.4.0</version>
        <executions>
          <execution>
            <phase>verify</phase>
            <goals><goal>jar-no-fork</goal></goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- Javadoc reads a copy of the source, in which whatever is marked INTERNAL is hidden. -->
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <phase>install</phase>
            <goals><goal>run</goal></goals>
            <configuration>
              <target>
                <sync todir="${javadoc.source}" overwrite="true"><fileset dir="src/main/java"/></sync>
                <replaceregexp match="(@API\(status = INTERNAL\))" replace="/** @hidden */ \1" flags="g" encoding="UTF-8">
                  <fileset dir="${javadoc.source}" excludes="**/package-info.java"/>
                </replaceregexp>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <version>3.12.0</version>
        <executions>
          <execution>
            <phase>install</phase>
            <goals><goal>jar</goal></goals>
            <configuration>
              <sourcepath>${javadoc.source}</sourcepath>
              <doclint>all,-missing</doclint>
              <quiet>true</quiet>
              <!-- The pages of uses would list hidden members. -->
              <use>false</use>
              <notimestamp>true</notimestamp>
              <detectJavaApiLink>false</detectJavaApiLink>
              <legacyMode>true</legacyMode>
              <excludePackageNames>org.gausscast.scenario.yaml:org.gausscast.topology.file:org.gausscast.traffic:org.gausscast.cli.explore:org.gausscast.experiment.bitparallel:org.gausscast.report.analysis:org.gausscast.report.canvas:org.gausscast.report.figure:org.gausscast.report.table:org.gausscast.report.replay:org.gausscast.report.page</excludePackageNames>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- After the Javadoc, which only an install needs. -->
        <artifactId>maven-install-plugin</artifactId>
        <executions>
          <execution><id>default-install</id><phase>none</phase></execution>
          <execution><id>with-javadoc</id><goals><goal>install</goal></goals></execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.6</version>
        <configuration>
          <argLine>${test.jvm} -Djava.util.logging.config.file=src/test/resources/logging.properties</argLine>
          <systemPropertyVariables><jqwik.tries.default>${test.tries}</jqwik.tries.default></systemPropertyVariables>
          <forkCount>2</forkCount>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <version>3.5.6</version>
        <configuration>
          <argLine>${test.jvm} -Djava.util.logging.config.file=src/test/resources/logging.properties</argLine>
          <forkCount>2</forkCount>
          <systemPropertyVariables>
            <gausscast.jar>${project.build.directory}/gausscast.jar</gausscast.jar>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <goals><goal>integration-test</goal><goal>verify</goal></goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.2</version>
        <executions>
          <execution>
            <id>command</id>
            <phase>package</phase>
            <goals><goal>shade</goal></goals>
            <configuration>
              <!-- The installed artifact stays a plain library; this is the command's jar. -->
              <outputFile>${project.build.directory}/gausscast.jar</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <artifactSet>
                <excludes>
                  <!-- JGraphT's module requires these, but its layout does not use them. -->
                  <exclude>org.apfloat:*</exclude>
                  <exclude>org.jheaps:*</exclude>
                </excludes>
              </artifactSet>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>org.gausscast.cli.Main</mainClass>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ApacheNoticeResourceTransformer">
                  <addHeader>false</addHeader>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/LICENSE</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/LICENSE.txt</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
                  <resource>META-INF/services/ch.qos.logback.classic.spi.Configurator</resource>
                  <file>${project.basedir}/src/main/jar/logback-configurator</file>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
                  <resource>META-INF/THIRD-PARTY.txt</resource>
                  <file>${project.build.directory}/third-party/THIRD-PARTY.txt</file>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
                  <resource>META-INF/licenses/Apache-2.0.txt</resource>
                  <file>${project.basedir}/LICENSE</file>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
                  <resource>META-INF/licenses/MIT.txt</resource>
                  <file>${project.basedir}/src/main/jar/MIT.txt</file>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
                  <resource>META-INF/licenses/BSD-3-Clause.txt</resource>
                  <file>${project.basedir}/src/main/jar/BSD-3-Clause.txt</file>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
                  <resource>META-INF/licenses/EPL-2.0.txt</resource>
                  <file>${project.basedir}/src/main/jar/EPL-2.0.txt</file>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
                  <resource>META-INF/licenses/Public-Domain.txt</resource>
                  <file>${project.basedir}/src/main/jar/Public-Domain.txt</file>
                </transformer>
              </transformers>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>**/module-info.class</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>META-INF/*.SF</exclude>
                    <exclude>META-INF/*.RSA</exclude>
                  </excludes>
                </filter>
                
              </filters>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.11.0</version>
        <configuration>
          <java>
            <includes>
              <include>src/*/java/**/*.java</include>
              <include>examples/*/src/**/*.java</include>
            </includes>
            <googleJavaFormat><version>1.28.0</version></googleJavaFormat>
          </java>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- Every test at its full size. -->
      <id>thorough</id>
      <activation><property><name>thorough</name></property></activation>
      <properties>
        <test.jvm>-XX:+UseSerialGC</test.jvm>
        <test.tries>4000</test.tries>
        <excludedGroups>none</excludedGroups>
      </properties>
    </profile>

    <profile>
      <!-- Only the tests that would take the README's command past two minutes. -->
      <id>slow</id>
      <properties>
        <test.jvm>-XX:+UseSerialGC</test.jvm>
        <groups>slow</groups>
        <excludedGroups>none</excludedGroups>
      </properties>
    </profile>

    <profile>
      <!-- Error Prone on everything; -Xlint and NullAway on the source alone. -->
      <id>checks</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <showWarnings>true</showWarnings>
              <compilerArgs combine.children="append">
                <arg>-Werror</arg>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
              </compilerArgs>
              <annotationProcessorPaths combine.children="append">
                <path>
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>2.42.0</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>0.12.10</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>-Xlint:all,-processing,-path</arg>
                    <!-- InvalidBlockTag does not know that methods can be @hidden. -->
                    <arg>-Xplugin:ErrorProne -Xep:InvalidBlockTag:OFF -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=org.gausscast -XepOpt:NullAway:ExcludedFieldAnnotations=picocli.CommandLine.Spec,picocli.CommandLine.Parameters,picocli.CommandLine.Mixin</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>-Xplugin:ErrorProne -Xep:NullAway:OFF -XepExcludedPaths:.*/generated-test-sources/.*</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <profile>
      <!-- Drives the report and the replay in headless Chromium, and compiles summary.tex. -->
      <id>browser</id>
      <dependencies>
        <dependency>
          <groupId>org.seleniumhq.selenium</groupId>
          <artifactId>selenium-chrome-driver</artifactId>
          <version>4.53.0</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>build-helper-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>browser-tests</id>
                <goals><goal>add-test-source</goal></goals>
                <configuration><sources><source>src/browser-test/java</source></sources></configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <profile>
      <!-- Holds the graph readers to Graphviz and NetworkX themselves. -->
      <id>graphviz</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>build-helper-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>graphviz-tests</id>
                <goals><goal>add-test-source</goal></goals>
                <configuration><sources><source>src/graphviz-test/java</source></sources></configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <profile>
      <!-- Runs the proof in proof/, and holds it to the Java code. The solver is never in the jar. -->
      <id>proof</id>
      <dependencies>
        <dependency>
          <groupId>tools.aqua</groupId>
          <artifactId>z3-turnkey</artifactId>
          <version>4.14.1</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>build-helper-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>proof-tests</id>
                <goals><goal>add-test-source</goal></goals>
                <configuration><sources><source>src/proof-test/java</source></sources></configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <profile>
      <id>bench</id>
      <properties>
        <build.folder>${project.basedir}/target/bench</build.folder>
        <skipTests>true</skipTests>
        <skipITs>true</skipITs>
        <bench.only>all</bench.only>
      </properties>
      <dependencies>
        <dependency>
          <groupId>org.openjdk.jmh</groupId>
          <artifactId>jmh-core</artifactId>
          <version>${jmh.version}</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>build-helper-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>benchmarks</id>
                <goals><goal>add-test-source</goal></goals>
                <configuration><sources><source>src/bench/java</source></sources></configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <annotationProcessorPaths combine.children="append">
                <path>
                  <groupId>org.openjdk.jmh</groupId>
                  <artifactId>jmh-generator-annprocess</artifactId>
                  <version>${jmh.version}</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
          </plugin>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>3.6.4</version>
            <executions>
              <execution>
                <phase>verify</phase>
                <goals><goal>exec</goal></goals>
                <configuration>
                  <executable>${java.home}/bin/java</executable>
                  <classpathScope>test</classpathScope>
                  <arguments>
                    <argument>-classpath</argument>
                    <classpath/>
                    <argument>org.gausscast.bench.Ratios</argument>
                    <argument>${bench.only}</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <profile>
      <id>spark</id>
      <properties>
        <build.folder>${project.basedir}/target/spark</build.folder>
      </properties>
      <dependencyManagement>
        <dependencies>
          <!-- Spark's own Jackson, in place of the older one that a test library brings. -->
          <dependency>
            <groupId>com.fasterxml.jackson</groupId>
            <artifactId>jackson-bom</artifactId>
            <version>2.21.2</version>
            <type>pom</type>
            <scope>import</scope>
          </dependency>
        </dependencies>
      </dependencyManagement>
      <dependencies>
        <dependency>
          <groupId>org.apache.spark</groupId>
          <artifactId>spark-core_2.13</artifactId>
          <version>${spark.version}</version>
          <scope>provided</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>build-helper-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>spark-sources</id>
                <goals><goal>add-source</goal></goals>
                <configuration><sources><source>src/spark/java</source></sources></configuration>
              </execution>
              <execution>
                <id>spark-resources</id>
                <goals><goal>add-resource</goal></goals>
                <configuration>
                  <resources><resource><directory>src/spark/resources</directory></resource></resources>
                </configuration>
              </execution>
              <execution>
                <id>spark-tests</id>
                <goals><goal>add-test-source</goal></goals>
                <configuration><sources><source>src/spark-test/java</source></sources></configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <!-- Laid out as a Spark home, which is what executors in their own JVMs start from. -->
                <phase>package</phase>
                <goals><goal>copy-dependencies</goal></goals>
                <configuration>
                  <includeScope>compile</includeScope>
                  <excludeGroupIds>ca.umontreal,ch.qos.logback,de.siegmar,info.picocli,org.jgrapht</excludeGroupIds>
                  <outputDirectory>${project.build.directory}/home/jars</outputDirectory>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-shade-plugin</artifactId>
            <executions>
              <execution>
                <id>command</id>
                <configuration>
                  <!-- spark-submit puts Spark's own versions of these first. -->
                  <relocations>
                    <relocation>
                      <pattern>com.google</pattern>
                      <shadedPattern>org.gausscast.bundled.com.google</shadedPattern>
                    </relocation>
                    <relocation>
                      <pattern>org.slf4j</pattern>
                      <shadedPattern>org.gausscast.bundled.org.slf4j</shadedPattern>
                    </relocation>
                  </relocations>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration><skip>true</skip></configuration>
          </plugin>
          <plugin>
            <artifactId>maven-failsafe-plugin</artifactId>
            <configuration>
              <includes><include>**/Spark*IT.java</include></includes>
              <systemPropertyVariables><older.spark.version>${older.spark.version}</older.spark.version></systemPropertyVariables>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
