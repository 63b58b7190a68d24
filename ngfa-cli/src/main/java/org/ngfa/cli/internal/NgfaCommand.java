package org.ngfa.cli.internal;

import org.ngfa.cli.internal.command.CompareCommand;
import org.ngfa.cli.internal.command.EnrichCommand;
import org.ngfa.cli.internal.command.ExportCommand;
import org.ngfa.cli.internal.command.FitCommand;
import org.ngfa.cli.internal.command.InspectCommand;
import org.ngfa.cli.internal.command.MethodsCommand;
import org.ngfa.cli.internal.command.PaperCommand;
import org.ngfa.cli.internal.command.PredictCommand;
import org.ngfa.cli.internal.command.RunCommand;
import org.ngfa.cli.internal.command.SimulateCommand;
import org.ngfa.cli.internal.option.GlobalOptions;
import org.ngfa.core.Provenance;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ScopeType;

/** The top of the command line. It does nothing itself. */
@Command(
        name = "ngfa",
        description = "Finds the sparse factors that several tables of the same samples share, and how many there are.",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = NgfaCommand.Version.class,
        abbreviateSynopsis = true,
        sortOptions = false,
        usageHelpWidth = 100,
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            InspectCommand.class,
            FitCommand.class,
            PredictCommand.class,
            CompareCommand.class,
            EnrichCommand.class,
            ExportCommand.class,
            RunCommand.class,
            PaperCommand.class,
            SimulateCommand.class,
            MethodsCommand.class,
            AutoComplete.GenerateCompletion.class,
            HelpCommand.class
        })
final class NgfaCommand {
    @Mixin
    GlobalOptions options = new GlobalOptions();

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"ngfa " + Provenance.currentVersion()};
        }
    }
}
