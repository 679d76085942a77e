# The image for the SzCORE benchmark; see docs/scanning.md. It has never been built or run: only its entry script is tested.
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN mvn -B -q -Dmaven.test.skip -DjarOnly package

FROM eclipse-temurin:17-jre
COPY --from=build /src/target/ictus.jar /opt/ictus/lib/ictus.jar
COPY src/dist/bin/ictus src/dist/bin/szcore-entry /opt/ictus/bin/
RUN useradd --no-create-home --uid 10001 ictus && mkdir /data /output && chmod 1777 /output
USER ictus
VOLUME ["/data", "/output"]
CMD ["/opt/ictus/bin/szcore-entry"]
