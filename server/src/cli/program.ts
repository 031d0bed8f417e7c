import { InvalidArgumentError, Option, type Command } from 'commander';
import { addCheckCommand } from './check-command';
import { addJobFlags } from './job-flags';
import { codeList, examples, PATHS } from './options';

// Each command is loaded when it runs, so that starting one does not pay for the others.

const FORM_IDS = 'bin hex c dts ihex srec reg inf base64 mem coe mif table yaml plist dat'.split(' ');
const EXPORT_IDS = [
  'devicetree',
  'overlay',
  'drm-mode',
  'display-timing',
  'panel-edp',
  'dsi-driver',
  'dsi-binding',
  'u-boot',
  'zephyr',
  'modeline',
];

const fromOption = (): Option =>
  new Option('--from <source>', "whose timing to take; by default a linked EDID's").choices(['spec', 'edid']);

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

const indexOption = (): Option =>
  new Option('--index <n>', 'pick one EDID of a file that holds several, from 0').argParser(wholeNumber);

function addReadingCommands(program: Command): void {
  program
    .command('decode')
    .description('print what each EDID or panel spec says')
    .argument('<path...>', PATHS)
    .option('--json', 'one line of JSON for each')
    .option('--fields', 'list every field with its offset and its path for --set')
    .addHelpText('after', examples('decode /sys/class/drm/card0-eDP-1/edid', 'decode --json --fields tv.bin'))
    .action(async (paths, options) => (await import('./commands/decode')).decode(paths, options));
  addCheckCommand(program);
  program
    .command('explain')
    .description('describe a finding code, or list them all')
    .argument('[code]', 'such as checksum, or cta/* for a group')
    .action(async (code) => (await import('./commands/explain')).explain(code));
  program
    .command('modes')
    .description('print a table of the modes that each EDID lists, with their porches and where each is listed')
    .argument('<path...>', PATHS)
    .addOption(indexOption())
    .action(async (paths, options) => (await import('./commands/modes')).modes(paths, options));
  program
    .command('linux')
    .description('print what Linux makes of each EDID: its modes, what it drops, and whether it loads as an override')
    .argument('<path...>', PATHS)
    .option('--json', 'one line of JSON for each')
    .addOption(indexOption())
    .addHelpText('after', examples('linux /sys/class/drm/card0-DP-1/edid', 'linux --json override.bin'))
    .action(async (paths, options) => (await import('./commands/linux')).linux(paths, options));
  program
    .command('why')
    .description('say why a mode, HDR, VRR, sound or full colour is not offered')
    .argument('<topic>', 'WxH@HZ, hdr, vrr, audio or colors')
    .argument('<path...>', PATHS)
    .option('--json', 'one line of JSON for each')
    .option('--fix', 'mend the causes in place; it never adds what the display does not claim')
    .addOption(indexOption())
    .addHelpText('after', examples('why 2560x1440@144 /sys/class/drm/card0-DP-1/edid', 'why audio --fix tv.bin'))
    .action(async (topic, paths, options) => (await import('./commands/why')).why(topic, paths, options));
  program
    .command('diff')
    .description('compare two EDIDs field by field, in any two forms')
    .argument('<a>')
    .argument('<b>')
    .option('--json', 'print the changes as JSON')
    .addOption(indexOption())
    .action(async (a, b, options) => (await import('./commands/diff')).diff(a, b, options));
  program
    .command('displays')
    .description('list the connected displays, read only')
    .option('--json', 'one line of JSON for each, as decode prints')
    .option('--out-dir <dir>', 'save each EDID there as CONNECTOR.bin')
    .action(async (options) => (await import('./commands/displays')).displays(options));
  program
    .command('timing')
    .description('work out a video timing')
    .argument('<mode...>', 'WxH@HZ [cvt | rb | rb2 | rb3 | gtf | ovt], vic N, dmt ID, or a modeline in quotes')
    .option('--json', 'print it as JSON')
    .addHelpText('after', examples('timing 2560x1440@144 rb2', 'timing vic 97', 'timing dmt 0x52'))
    .action(async (words, options) => (await import('./commands/timing')).timing(words, options));
}

function addWritingCommands(program: Command): void {
  program
    .command('fix')
    .description('repair checksums in place, and other faults on request')
    .argument('<path...>', PATHS)
    .option('--dry-run', 'say what would change, and change nothing')
    .addOption(codeList('--rule <code>', 'also apply the fix of this code, safe or not'))
    .option('--choice <n>', 'with --rule: which answer to take where there are several', wholeNumber)
    .option('--all', 'also apply every safe fix: the display advertises the same')
    .option('--unsafe', 'with --all: also the fixes that change what it advertises')
    .addOption(codeList('--ignore <code>', 'with --all: leave this code alone'))
    .addHelpText('after', examples('fix panel.edid', 'fix --all --dry-run tv.bin'))
    .action(async (paths, options) => (await import('./commands/fix')).fix(paths, options));
  const edit = program
    .command('edit')
    .description('change every EDID of each file, in place and in its own form')
    .argument('<path...>', PATHS)
    .option('-o, --output <file>', 'write there instead; another extension picks another form')
    .addOption(indexOption())
    .option('--dry-run', 'show what would change, and change nothing')
    .addHelpText(
      'after',
      examples(
        'edit tv.bin --force-rgb --remove-mode 4096x2160',
        'edit tv.bin --copy audio --from receiver.bin -o both.bin',
        'edit board.c --set "base.timing[0].pixelClock=72.5"',
      ),
    );
  const edits = addJobFlags(edit);
  edit.action(async (paths, options) => (await import('./commands/edit')).edit(paths, edits, options));
  program
    .command('convert')
    .description('write EDIDs in another form')
    .argument('<path...>', PATHS)
    .addOption(new Option('--to <form>', 'the form to write').choices(FORM_IDS).makeOptionMandatory())
    .addOption(new Option('-o, --output <file>', 'write there, not to standard output').conflicts('outDir'))
    .option('--out-dir <dir>', 'write each file there, with the extension of the form')
    .addOption(indexOption())
    .option('--csv', 'write the table as CSV, not Markdown')
    .addHelpText(
      'after',
      examples('convert --to bin Xorg.0.log --index 1 -o monitor.bin', 'convert --to yaml edids --out-dir review'),
    )
    .action(async (paths, options) => (await import('./commands/convert')).convert(paths, options));
  program
    .command('new')
    .description('start an EDID from a template, or list the templates')
    .argument('[template]')
    .option('-o, --output <file>', 'write there; the extension picks the form')
    .action(async (template, options) => (await import('./commands/new')).newEdid(template, options));
}

function addPanelCommands(program: Command): void {
  program
    .command('build')
    .description('make an EDID from a panel spec')
    .argument('<spec>')
    .addOption(fromOption())
    .option('-o, --output <file>', 'write there; the extension picks the form')
    .action(async (path, options) => (await import('./commands/spec')).build(path, options));
  program
    .command('export')
    .description('write a panel spec or an EDID as Linux, U-Boot or Zephyr wants it')
    .argument('<path>')
    .addOption(new Option('--to <target>', 'what to write').choices(EXPORT_IDS).makeOptionMandatory())
    .addOption(fromOption())
    .option('-o, --output <file>', 'write there, not to standard output')
    .addOption(indexOption())
    .action(async (path, options) => (await import('./commands/spec')).exportTo(path, options));
  program
    .command('draft')
    .description('draft a panel spec from an EDID, a device tree, a driver or a modeline')
    .argument('<path>')
    .addOption(new Option('-o, --output <file>', 'write there, not to standard output').conflicts('outDir'))
    .option('--out-dir <dir>', 'write SYMBOL.panel.yaml there for each timing')
    .option('--timing <name>', 'pick one timing of several, by its symbol, node or compatible')
    .option('--force', 'with --out-dir: replace files that are there already')
    .addOption(indexOption())
    .addHelpText('after', examples('draft board.dts -o lcd.panel.yaml', 'draft panel-simple.c --out-dir specs'))
    .action(async (path, options) => (await import('./commands/draft')).draft(path, options));
  program
    .command('clock')
    .description("refit a spec's blanking, within its limits, for a clock that the board can make")
    .argument('<spec>')
    .addOption(new Option('--pixel-clock <mhz>', 'the clock of the whole panel').conflicts(['parent', 'dividers']))
    .option('--parent <mhz>', 'a clock that the board divides by a whole number')
    .option('--dividers <list>', 'with --parent: such as 2-16 or 2,4,8 (default: 1-256)')
    .option('--rate <hz>', "the frame rate that is wanted (default: the spec's)")
    .option('--apply <n>', "make that choice, from 1, the spec's typical timing", wholeNumber)
    .option('--json', 'print the choices as JSON')
    .addHelpText(
      'after',
      examples('clock lcd.panel.yaml --parent 594 --dividers 2-16', 'clock lcd.panel.yaml --pixel-clock 33 --apply 1'),
    )
    .action(async (path, options) => (await import('./commands/clock')).clock(path, options));
  program
    .command('import')
    .description('write MODEL.edid and a draft MODEL.panel.yaml from a datasheet')
    .argument('<datasheet>', 'a PDF, a PNG or JPEG of a table, or text')
    .option('--out-dir <dir>', 'where to write them, if not here; a spec there that came from a PDF is updated')
    .option('--update <spec>', 'take what a new revision changes into this spec, and keep its edits')
    .option('--dry-run', 'only say what would be written or changed')
    .option('--force', 'replace files that are there already, with their edits')
    .action(async (path, options) => (await import('./commands/import')).importFile(path, options));
}

export function addAllCommands(program: Command): void {
  addReadingCommands(program);
  addWritingCommands(program);
  addPanelCommands(program);
  program
    .command('lsp')
    .description('run the language server, for any editor')
    .requiredOption('--stdio', 'talk over standard input and output')
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    .action(async () => (await import('../lsp/stdio')).startStdioServer());
}
