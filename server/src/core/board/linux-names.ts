// What Linux's headers mean by the names that a panel driver uses.

/** The macros that stand within timings, as a header that every driver is taken to include. */
export const LINUX_MACROS = `
#define BIT(n) (1 << (n))
#define DIV_ROUND_UP(a, b) (((a) + (b) - 1) / (b))
#define DIV_ROUND_CLOSEST(a, b) (((a) + (b) / 2) / (b))
#define KILO 1000
#define MEGA 1000000
#define HZ_PER_KHZ 1000
#define KHZ_PER_MHZ 1000
#define HZ_PER_MHZ 1000000
#define DRM_MODE(name, type, khz, h0, h1, h2, h3, skew, v0, v1, v2, v3, scan, bits) .clock = khz, .flags = bits, \\
  .hdisplay = h0, .hsync_start = h1, .hsync_end = h2, .htotal = h3, \\
  .vdisplay = v0, .vsync_start = v1, .vsync_end = v2, .vtotal = v3, .vscan = scan
`;

/** The names in a word of flags that give one fact, each with its bit and its meaning. */
export type Flags = Readonly<Record<string, readonly [bit: number, meaning: string]>>;

const levels = (low: string, lowBit: number, high: string, highBit: number): Flags => ({
  [low]: [lowBit, 'negative'],
  [high]: [highBit, 'positive'],
});

export const MODE_FLAGS = {
  horizontal: levels('DRM_MODE_FLAG_NHSYNC', 1, 'DRM_MODE_FLAG_PHSYNC', 0),
  vertical: levels('DRM_MODE_FLAG_NVSYNC', 3, 'DRM_MODE_FLAG_PVSYNC', 2),
  scan: { DRM_MODE_FLAG_INTERLACE: [4, 'interlaced'], DRM_MODE_FLAG_DBLSCAN: [5, 'double'] },
} satisfies Record<string, Flags>;

export const TIMING_FLAGS = {
  horizontal: levels('DISPLAY_FLAGS_HSYNC_LOW', 0, 'DISPLAY_FLAGS_HSYNC_HIGH', 1),
  vertical: levels('DISPLAY_FLAGS_VSYNC_LOW', 2, 'DISPLAY_FLAGS_VSYNC_HIGH', 3),
  scan: { DISPLAY_FLAGS_INTERLACED: [8, 'interlaced'], DISPLAY_FLAGS_DOUBLESCAN: [9, 'double'] },
  enable: levels('DISPLAY_FLAGS_DE_LOW', 4, 'DISPLAY_FLAGS_DE_HIGH', 5),
  // These name the edge that drives the data.
  sampling: { DISPLAY_FLAGS_PIXDATA_POSEDGE: [6, 'falling'], DISPLAY_FLAGS_PIXDATA_NEGEDGE: [7, 'rising'] },
} satisfies Record<string, Flags>;

export const BUS_FLAGS = {
  enable: levels('DRM_BUS_FLAG_DE_LOW', 0, 'DRM_BUS_FLAG_DE_HIGH', 1),
  sampling: {
    DRM_BUS_FLAG_PIXDATA_SAMPLE_NEGEDGE: [2, 'falling'],
    DRM_BUS_FLAG_PIXDATA_SAMPLE_POSEDGE: [3, 'rising'],
    DRM_BUS_FLAG_PIXDATA_DRIVE_POSEDGE: [2, 'falling'],
    DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE: [3, 'rising'],
  },
} satisfies Record<string, Flags>;

export const CONNECTORS = {
  DRM_MODE_CONNECTOR_LVDS: 'lvds',
  DRM_MODE_CONNECTOR_eDP: 'edp',
  DRM_MODE_CONNECTOR_DSI: 'dsi',
  DRM_MODE_CONNECTOR_DPI: 'rgb',
};

export const LVDS_FORMATS = {
  MEDIA_BUS_FMT_RGB666_1X7X3_SPWG: 'jeida-18',
  MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA: 'jeida-24',
  MEDIA_BUS_FMT_RGB888_1X7X4_SPWG: 'vesa-24',
  MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA: 'jeida-30',
  MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG: 'vesa-30',
};

export const PARALLEL_FORMATS = {
  MEDIA_BUS_FMT_RGB565_1X16: 16,
  MEDIA_BUS_FMT_RGB666_1X18: 18,
  MEDIA_BUS_FMT_RGB888_1X24: 24,
};

/** By their bits a colour. */
export const DSI_FORMATS = { MIPI_DSI_FMT_RGB888: 8, MIPI_DSI_FMT_RGB666: 6, MIPI_DSI_FMT_RGB666_PACKED: 6 };

/** A word of flags has the first of these that it names. */
export const DSI_MODES = {
  MIPI_DSI_MODE_VIDEO_BURST: 'burst',
  MIPI_DSI_MODE_VIDEO_SYNC_PULSE: 'sync-pulse',
  MIPI_DSI_MODE_VIDEO: 'sync-event',
};
