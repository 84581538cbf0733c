import java.io.File;
import org.verapdf.gf.foundry.VeraGreenfieldFoundryProvider;
import org.verapdf.pdfa.Foundries;
import org.verapdf.pdfa.flavours.PDFAFlavour;

/** Prints, for each PDF, "true" or "false" for PDF/A-3u, and the clauses that it breaks. */
public class Validate {
    public static void main(String[] files) throws Exception {
        VeraGreenfieldFoundryProvider.initialise();
        var foundry = Foundries.defaultInstance();
        for (String file : files) {
            try (var parser = foundry.createParser(new File(file), PDFAFlavour.PDFA_3_U)) {
                var result = foundry.createValidator(PDFAFlavour.PDFA_3_U, false).validate(parser);
                System.out.println(result.isCompliant() + " " + result.getFailedChecks().keySet());
            }
        }
    }
}
