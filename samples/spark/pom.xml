<?xml version="1.0" encoding="UTF-8"?>
<!-- Built only with the profile of its name: mvn -Pspark verify -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.stackyard</groupId>
    <artifactId>stackyard-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>stackyard-spark-sample</artifactId>
  <name>Stackyard on Spark</name>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>4.3.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.stackyard</groupId>
      <artifactId>stackyard-compiler</artifactId>
      <version>${project.version}</version>
      <classifier>cli</classifier>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>loans</finalName>
    <plugins>
      <!-- Unpacks the library and its runtime among the job's classes, so that one jar holds all. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <phase>generate-resources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <java jar="${dev.stackyard:stackyard-compiler:jar:cli}" fork="true" failonerror="true" dir="${project.basedir}">
                  <arg line="compile ../finance.talc --spark --class loans.Finance -o target/finance.jar"/>
                </java>
                <unzip src="${project.build.directory}/finance.jar" dest="${project.build.outputDirectory}">
                  <patternset includes="**/*.class"/>
                </unzip>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- What spark-submit would add. -->
          <argLine>
            --add-opens=java.base/java.lang=ALL-UNNAMED
            --add-opens=java.base/java.lang.invoke=ALL-UNNAMED
            --add-opens=java.base/java.nio=ALL-UNNAMED
            --add-opens=java.base/java.util=ALL-UNNAMED
            --add-opens=java.base/jdk.internal.ref=ALL-UNNAMED
            --add-opens=java.base/sun.nio.ch=ALL-UNNAMED
          </argLine>
          <environmentVariables>
            <SPARK_LOCAL_IP>127.0.0.1</SPARK_LOCAL_IP>
            <SPARK_LOCAL_HOSTNAME>localhost</SPARK_LOCAL_HOSTNAME>
          </environmentVariables>
          <redirectTestOutputToFile>true</redirectTestOutputToFile>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
