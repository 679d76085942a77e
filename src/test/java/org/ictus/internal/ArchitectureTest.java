package org.ictus.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String INTERNAL = "org.ictus.internal.";

  /** Each may use only those before it. */
  private static final List<String> PACKAGES =
      List.of(
          ("common eeg simd recording dataset device signal features svm network pattern detect trend stay alarm delivery"
                  + " monitor reading report scoring train bedside study papers access web config app cli")
              .split(" ", -1));

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.ictus");

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    for (int i = 0; i < PACKAGES.size(); i++) {
      Stream<String> later = PACKAGES.stream().skip(i + 1L).map(name -> INTERNAL + name + "..");
      noClasses()
          .that()
          .resideInAPackage(INTERNAL + PACKAGES.get(i) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(Stream.concat(later, Stream.of("org.ictus")).toArray(String[]::new))
          .check(CLASSES);
    }
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("org.ictus.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void everyPackageHasItsPlaceAndIsNullChecked() {
    for (JavaClass type : CLASSES) {
      assertThat(type.getPackageName())
          .matches("org\\.ictus(\\.internal\\.(" + String.join("|", PACKAGES) + ")(\\..+)?)?");
      assertThat(type.getPackage().isAnnotatedWith(NullMarked.class))
          .as(type.getPackageName())
          .isTrue();
    }
  }

  @Test
  void theApiShowsNoInternalType() {
    List<String> shown =
        CLASSES.stream()
            .filter(type -> type.getPackageName().equals("org.ictus"))
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(member -> member.getAllInvolvedRawTypes().stream())
            .map(JavaClass::getName)
            .toList();

    assertThat(shown).isNotEmpty().noneMatch(name -> name.startsWith(INTERNAL));
  }

  @Test
  void theDetectorHasNoThreadOrClock() {
    noClasses()
        .that()
        .resideInAnyPackage(
            Stream.of("simd", "signal", "features", "detect")
                .map(name -> INTERNAL + name + "..")
                .toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Thread.class, ExecutorService.class, Instant.class)
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .check(CLASSES);
  }

  @Test
  void noVectorCrossesACall() {
    List<String> passed =
        CLASSES.stream()
            .filter(type -> type.getPackageName().equals(INTERNAL + "simd.vector"))
            .flatMap(type -> type.getMethods().stream())
            .flatMap(method -> method.getAllInvolvedRawTypes().stream())
            .map(JavaClass::getName)
            .toList();

    assertThat(passed).isNotEmpty().noneMatch(name -> name.startsWith("jdk.incubator.vector"));
  }
}
