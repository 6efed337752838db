package io.symbio;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CORE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.symbio");

    @Test
    void packagesHaveNoCycles() {
        slices().matching("io.symbio.(**)").should().beFreeOfCycles().check(CORE);
    }

    @Test
    void theApiShowsNothingInternal() {
        noClasses()
                .that()
                .resideInAPackage("io.symbio.api")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.symbio.internal..")
                .check(CORE);
    }

    @Test
    void theSolverKnowsNoRadio() {
        classes()
                .that()
                .resideInAPackage("..internal.solver..")
                .should()
                .onlyDependOnClassesThat(JavaClass.Predicates.resideOutsideOfPackage("io.symbio..")
                        .or(JavaClass.Predicates.resideInAPackage("..internal.solver.."))
                        .or(JavaClass.Predicates.simpleName("RealRows")))
                .check(CORE);
    }

    @Test
    void nothingCallsAFunctionWhoseBitsDependOnTheMachine() {
        noClasses()
                .should()
                .callMethodWhere(DescribedPredicate.describe(
                        "a transcendental function of Math",
                        call -> call.getTargetOwner().isEquivalentTo(Math.class)
                                && call.getName().matches("exp.*|log.*|pow|a?(sin|cos|tan).*|cbrt|hypot|random")))
                .check(CORE);
    }
}
