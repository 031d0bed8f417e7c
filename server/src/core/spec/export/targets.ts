export interface ExportTarget {
  readonly id: string;
  readonly label: string;
  /** The VS Code language of what it gives. */
  readonly language: string;
}

export const EXPORT_TARGETS = [
  { id: 'devicetree', label: 'Device-tree node', language: 'dts' },
  { id: 'overlay', label: 'Device-tree overlay with supply, backlight and endpoints', language: 'dts' },
  { id: 'drm-mode', label: 'drm_display_mode with its panel_desc', language: 'c' },
  { id: 'display-timing', label: 'display_timing with its panel_desc', language: 'c' },
  { id: 'panel-edp', label: 'panel-edp entry with its delays', language: 'c' },
  { id: 'dsi-driver', label: 'DRM driver for a DSI panel', language: 'c' },
  { id: 'dsi-binding', label: 'Device-tree binding for that driver', language: 'yaml' },
  { id: 'u-boot', label: 'U-Boot timing node', language: 'dts' },
  { id: 'zephyr', label: 'Zephyr timing node', language: 'dts' },
  { id: 'modeline', label: 'X11 modeline', language: 'plaintext' },
] as const satisfies readonly ExportTarget[];
