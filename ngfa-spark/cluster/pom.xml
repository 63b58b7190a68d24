<?xml version="1.0" encoding="UTF-8"?>
<!-- Spark's jars in Spark's own versions, for the scripts in this folder. It has no parent, which would change them. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.ngfa</groupId>
  <artifactId>ngfa-spark-home</artifactId>
  <version>1.0.0</version>
  <packaging>pom</packaging>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>${spark.version}</version>
    </dependency>
  </dependencies>
</project>
