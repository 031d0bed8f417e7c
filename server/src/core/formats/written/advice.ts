import { hardwareId } from './names';
import { INSTANCE_PLACEHOLDER, macIds, overrideKey } from './text-forms';

const OTHER_ID = 'If you changed the vendor or the product code, put the id that Device Manager shows in place of';

/** How to make a system use a written file in place of the display's own EDID, and how to go back. */
export function installAdvice(id: string, bytes: Uint8Array, fileName: string): string | undefined {
  // The name ends up in commands that people paste.
  const base = fileName.split(/[\\/]/).at(-1) ?? '';
  const name = /^\w[\w.+-]*$/.test(base) ? base : `edid.${id}`;
  const rename = name === base ? [] : [`Rename the file to ${name}.`];
  const steps = stepsFor(id, bytes, name);
  return (
    steps &&
    [
      'To install it as an override:',
      ...[...rename, ...steps.install].map((step, at) => `  ${at + 1}. ${step}`),
      `To undo it: ${steps.undo}`,
    ].join('\n')
  );
}

function stepsFor(id: string, bytes: Uint8Array, name: string): { install: string[]; undo: string } | undefined {
  switch (id) {
    case 'bin':
      return {
        install: [
          `On Linux, copy it: sudo install -D -m 644 ${name} /lib/firmware/edid/${name}`,
          `Add drm.edid_firmware=CONNECTOR:edid/${name} to the kernel's command line. "edid displays" lists the connectors, such as HDMI-A-1.`,
          'If the graphics driver loads from the initramfs, add the file to that too. Restart.',
        ],
        undo: 'remove that parameter and restart. If the screen stays black, remove it in the boot menu.',
      };
    case 'reg':
      return {
        install: [
          `In Device Manager, open the monitor's Details and read its "Device instance path". Put its last part in place of ${INSTANCE_PLACEHOLDER} in ${name}.`,
          `${OTHER_ID} ${hardwareId(bytes)}.`,
          `As an administrator, run: reg import ${name}`,
          'Restart Windows.',
        ],
        undo: `run reg delete "${overrideKey(bytes)}" with the same instance, and restart. If the screen stays black, do that in Safe Mode.`,
      };
    case 'inf':
      return {
        install: [
          `${OTHER_ID} ${hardwareId(bytes)}.`,
          'The file is not signed, so restart Windows with "Disable driver signature enforcement" from its Startup Settings.',
          `In Device Manager, choose the monitor, Update driver, Browse my computer, Let me pick, Have Disk, and ${name}.`,
          'Restart Windows.',
        ],
        undo: 'in Device Manager, uninstall the monitor together with its driver, and restart. If the screen stays black, do that in Safe Mode.',
      };
    case 'plist': {
      const { vendor, product } = macIds(bytes);
      const folder = `/Library/Displays/Contents/Resources/Overrides/DisplayVendorID-${vendor.toString(16)}`;
      const file = `${folder}/DisplayProductID-${product.toString(16)}`;
      return {
        install: [
          `On an Intel Mac, copy it: sudo mkdir -p ${folder} && sudo cp ${name} ${file}`,
          "If you changed the vendor or the product code, put the display's own in that path and in the file.",
          'Connect the display again. A Mac with Apple silicon does not take an EDID from such a file.',
        ],
        undo: `run sudo rm ${file}, and connect the display again.`,
      };
    }
    default:
      return undefined;
  }
}
