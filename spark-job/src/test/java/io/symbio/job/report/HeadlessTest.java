package io.symbio.job.report;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class HeadlessTest {
    @Test
    void theReportNeedsNoGraphicsLibraryOrSpark() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.awt..", "javax.imageio..", "javax.swing..", "org.apache.spark..")
                .check(new ClassFileImporter().importPackagesOf(Report.class));
    }
}
