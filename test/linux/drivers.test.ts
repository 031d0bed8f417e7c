import assert from 'node:assert/strict';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LINUX, run, SUBJECTS, useLinux } from './support';

/** Puts each export into Linux's own driver, with its entry in the table that its comment names. */
function driverWith(file, texts) {
  let source = readFileSync(join(LINUX, 'source/drivers/gpu/drm/panel', file), 'utf8');
  const insertBefore = (place, text) => {
    assert.ok(source.includes(place), place);
    source = source.replace(place, () => `${text}\n${place}`);
  };
  for (const text of texts) {
    const [, table, ...entry] = /Add to (\w+)\[\] in.*\n \* (.*)\n \* (.*)/.exec(text) ?? [];
    const opening = table
      ? `static const struct of_device_id ${table}[] = {`
      : 'static const struct edp_panel_entry edp_panels[] = {';
    // An entry of panel-edp comes in an array of its own.
    const [, before, row] = /^([^]*)static const struct edp_panel_entry.*\n(.*)/.exec(text) ?? [
      '',
      text,
      entry.join(' '),
    ];
    insertBefore(opening, before);
    source = source.replace(opening, () => `${opening}\n${row}`);
  }
  return source;
}

describe("exported C, against Linux 6.12's headers", () => {
  const scratch = useLinux('make', 'gcc');

  it('builds without a warning into modules whose symbols the kernel has', () => {
    const [edp, others] = [true, false].map((isEdp) => SUBJECTS.filter(({ type }) => (type === 'edp') === isEdp));
    const all = (subjects, target) => subjects.map(({ exported }) => exported(target));
    const modules = {
      simple_modes: driverWith('panel-simple.c', all(others, 'drm-mode')),
      simple_timings: driverWith('panel-simple.c', all(others, 'display-timing')),
      edp_modes: driverWith('panel-edp.c', [...all(edp, 'drm-mode'), ...all(edp, 'panel-edp')]),
      edp_timings: driverWith('panel-edp.c', all(edp, 'display-timing')),
      ...Object.fromEntries(
        all(
          others.filter(({ type }) => type === 'dsi'),
          'dsi-driver',
        ).map((text, index) => [`dsi${index}`, text]),
      ),
    };
    for (const [name, text] of Object.entries(modules)) writeFileSync(scratch(`${name}.c`), text);
    // Debian builds neither of Linux's own drivers for a PC, so what they call is not there to link with.
    const [linked, compiled] = [true, false].map((isOwn) =>
      Object.keys(modules).filter((name) => name.startsWith('dsi') === isOwn),
    );
    const objects = (names) => names.map((name) => `${name}.o`).join(' ');
    writeFileSync(
      scratch('Kbuild'),
      `ccflags-y := -Werror -Wunused-const-variable=1\nobj-m := ${objects(linked)}\nalways-y := ${objects(compiled)}\n`,
    );
    run('make', ['-j2', '-C', join(LINUX, 'headers'), `M=${scratch()}`, 'CONFIG_DEBUG_INFO_BTF_MODULES=', 'modules']);
    for (const name of [...linked.map((each) => `${each}.ko`), ...compiled.map((each) => `${each}.o`)])
      assert.ok(existsSync(scratch(name)), name);
  });
});
