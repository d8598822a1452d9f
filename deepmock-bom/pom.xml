<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- No parent: whoever imports this would also import the versions that deepmock's own build pins. -->
  <groupId>io.deepmock</groupId>
  <artifactId>deepmock-bom</artifactId>
  <version>0.3.0</version>
  <packaging>pom</packaging>

  <name>deepmock-bom</name>
  <description>The versions of all deepmock modules.</description>
  <licenses>
    <license>
      <name>MIT License</name>
      <url>https://opensource.org/license/mit</url>
      <distribution>repo</distribution>
    </license>
  </licenses>
  <developers>
    <developer>
      <name>The deepmock authors</name>
    </developer>
  </developers>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.deepmock</groupId>
        <artifactId>deepmock-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.deepmock</groupId>
        <artifactId>deepmock-junit</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.deepmock</groupId>
        <artifactId>deepmock-junit4</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.deepmock</groupId>
        <artifactId>deepmock-powermock</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.deepmock</groupId>
        <artifactId>deepmock-testng</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.deepmock</groupId>
        <artifactId>deepmock-kotlin</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <plugin>
        <!-- There is no code here, but mvn spotless:apply visits every module. -->
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.11.0</version>
      </plugin>
    </plugins>
  </build>
</project>
