import { ifPossible } from '../errors';
import { decimal, plural } from '../text';
import { readCommands, type CommandKey } from './dsi';
import { standardCommands } from './dsi/dcs';
import { commandsOf, waitedMs } from './dsi/steps';
import { panelDelays } from './export/delays';
import type { Panel } from './format/keys';
import { areaPercent, NTSC, SRGB, typicalTriangle } from './gamut';
import { linkLoad } from './link-load';
import { specModes, typicalClock, typicalTotal, type SpecMode } from './modes';
import { activeAreaOf, stepMeaning } from './panel-facts';

const MM_PER_INCH = 25.4;

/** Something that follows from a spec's figures. */
export interface Derived {
  readonly label: string;
  readonly text: string;
}

function sizeFacts(panel: Panel): Derived[] {
  const [size, resolution] = [activeAreaOf(panel), panel.display?.resolution];
  if (!size || !resolution) return [];
  const diagonal = Math.hypot(...size) / MM_PER_INCH;
  return [
    { label: 'Diagonal', text: `${decimal(diagonal, 2)} inches` },
    { label: 'Density', text: `${decimal(Math.hypot(...resolution) / diagonal, 1)} DPI` },
    { label: 'Aspect ratio', text: `${decimal(size[0] / size[1], 2)}:1` },
  ];
}

function loadFacts(panel: Panel, mode: SpecMode): Derived[] {
  const load = linkLoad(panel, mode);
  return load ? [{ label: 'Link load', text: `${decimal(load.share * 100, 0)}%: ${load.text}` }] : [];
}

function rateFacts(mode: SpecMode): Derived[] {
  const [clock, across, down] = [typicalClock(mode), typicalTotal(mode.horizontal), typicalTotal(mode.vertical)];
  const { scale } = mode.horizontal;
  const facts: Derived[] = [];
  if (clock && scale > 1)
    facts.push({ label: 'Pixel clock of the whole panel', text: `${decimal(clock * scale)} MHz` });
  if (clock && across) facts.push({ label: 'Line rate', text: `${decimal((clock * 1000) / across)} kHz` });
  if (clock && across && down)
    facts.push({ label: 'Real frame rate', text: `${decimal((clock * 1e6) / (across * down), 2)} Hz` });
  return facts;
}

function gamutFacts(panel: Panel): Derived[] {
  const triangle = typicalTriangle(panel);
  if (!triangle) return [];
  const [ntsc, srgb] = [NTSC, SRGB].map((reference) => decimal(areaPercent(triangle, reference), 0));
  return [{ label: 'Gamut area', text: `${ntsc}% of NTSC, ${srgb}% of sRGB` }];
}

function sequenceFacts(panel: Panel, step: string | undefined): Derived[] {
  const meaning = step && stepMeaning(panel, step);
  const delays = panelDelays(panel).filter(
    ({ formula }) => !step || formula.toUpperCase().split(/[ (]/).includes(step.toUpperCase()),
  );
  return [
    ...(meaning ? [{ label: 'Meaning', text: meaning }] : []),
    ...delays.flatMap(({ name, formula, ms }) =>
      ms === undefined ? [] : { label: `Linux's ${name}`, text: `${ms} ms, from ${formula}` },
    ),
  ];
}

function commandFacts(panel: Panel, key: CommandKey): Derived[] {
  const steps = ifPossible(() => readCommands(panel.power_sequence?.[key] ?? '', panel));
  if (!steps) return [];
  const standard = [...new Set(standardCommands(steps).values())];
  return [
    {
      label: 'Sends',
      text: `${plural(commandsOf(steps).length, 'command')}, with ${decimal(waitedMs(steps))} ms of waits`,
    },
    ...(standard.length ? [{ label: 'Standard DCS', text: standard.join(', ') }] : []),
  ];
}

/** What follows from the typical figures around a key. */
export function derivedFacts(panel: Panel, path: string): Derived[] {
  const modes = specModes(panel);
  const [section, key, inner] = path.split('.');
  switch (section) {
    case 'display':
      return /^(resolution|active_area|diagonal|pixel_pitch)/.test(key ?? 'resolution') ? sizeFacts(panel) : [];
    case 'interface':
      return /^(type|lane|channels|dsc)/.test(key ?? 'type') ? loadFacts(panel, modes[0]) : [];
    case 'timing': {
      const mode = modes.findLast((each) => path.startsWith(each.path)) ?? modes[0];
      return [...rateFacts(mode), ...loadFacts(panel, mode)];
    }
    case 'optical':
      return /^(chromaticity|ntsc|srgb)/.test(key ?? 'chromaticity') ? gamutFacts(panel) : [];
    case 'power_sequence':
      return key === 'init_commands' || key === 'exit_commands'
        ? commandFacts(panel, key)
        : sequenceFacts(panel, inner);
    default:
      return [];
  }
}
