import { Option, type Command } from 'commander';
import { codeList, examples, PATHS } from './options';

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description('print the faults of each EDID or panel spec')
    .argument('<path...>', PATHS)
    .addOption(new Option('--json', 'the same as --format json').conflicts('format'))
    .addOption(
      new Option('--format <name>', 'how to print').choices(['text', 'json', 'sarif', 'github']).default('text'),
    )
    .option('--strict', 'exit with 1 on a warning too')
    .option('--all', 'on a terminal, also list the findings that are only matters of conformance')
    .addOption(codeList('--ignore <code>', 'silence a code'))
    .addHelpText('after', examples('check panel.edid', 'check --strict --ignore "linux/*" firmware/edids'))
    .action(async (paths, options) => (await import('./commands/check')).check(paths, options));
}
