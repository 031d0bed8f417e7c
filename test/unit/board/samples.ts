// One made-up panel of 800×480 at 33.3 MHz, in each form.

export const TREE = `/dts-v1/;
#include <dt-bindings/gpio/gpio.h>
#define MHZ(n) ((n) * 1000000)
#define HFP 210
/ {
	#address-cells = <1>;
	lcd: panel {
		compatible = "acme,wv70", "panel-lvds";
		width-mm = <154>; height-mm = <86>;
		data-mapping = "vesa-24";
		panel-timing {
			clock-frequency = <(MHZ(333) / 10)>; /* hactive = <1>; */
			hactive = <0x320>;
			vactive = <480>;
			hfront-porch = <HFP>;
			hsync-len = <1 20 40>;
			hback-porch = <99>;
			vfront-porch = <22>; vsync-len = <10>; vback-porch = <13>;
			hsync-active = <0>;
			vsync-active = <1>;
			de-active = <1>;
		};
	};
};
&lcd { panel-timing { hback-porch = <26>; }; };
`;

export const MODE = `#include <drm/drm_modes.h>
enum { LINES = 480 };
static const struct drm_display_mode wv70_mode = {
	.clock = 33300,
	.hdisplay = 800,
	.hsync_start = 800 + 210,
	.hsync_end = 800 + 210 + 20,
	.htotal = 800 + 210 + 20 + 26, // back porch 26
	.vdisplay = LINES,
	.vsync_start = 502,
	.vsync_end = 512,
	.vtotal = 525,
	.flags = DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_PVSYNC,
};
static const struct panel_desc wv70 = {
	.modes = &wv70_mode,
	.bpc = 8,
	.size = { .width = 154, .height = 86 },
	.delay.enable = 200,
	.bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_SPWG,
	.bus_flags = DRM_BUS_FLAG_DE_HIGH,
	.connector_type = DRM_MODE_CONNECTOR_LVDS,
};
static const struct of_device_id match[] = { { .compatible = "acme,wv70", .data = &wv70 }, {} };
`;

export const RANGES = `#define FIXED(n) { n, n, n }
const struct display_timing wv70_timing __initconst = {
	.pixelclock = { 30000000, 33300000, 40000000 },
	.hactive = FIXED(800), .hfront_porch = { 16, 210, 354 }, .hsync_len = FIXED(20), .hback_porch = FIXED(26),
	.vactive = FIXED(480), .vfront_porch = { .min = 7, .typ = 22, .max = 147 }, .vsync_len = FIXED(10),
	.vback_porch = FIXED(13),
	.flags = 0x9,
};
`;

export const MODELINE = `Section "Monitor"
  # Modeline "old" 30 800 810 820 830 480 490 500 510
  Modeline "800x480" 33.30  800 1010 1030 1056  480 502 512 525 -HSync +VSync # from the sheet
EndSection
`;

export const SPEC = `panel_spec: 1
model: WV70
board: board.dts
display: { resolution: [800, 480], active_area_mm: [154.08, 85.92], bits_per_color: 8 }
interface: { type: lvds, data_mapping: vesa-24, de_polarity: positive }
timing:
  frame_rate_hz: { min: 55, typ: 60, max: 65 }
  clock_mhz: { min: 26.4, typ: 33.3, max: 46.8 }
  horizontal:
    total: { min: 862, typ: 1056, max: 1200 }
    front_porch: { min: 16, typ: 210, max: 354 }
    sync: { min: 1, typ: 20, max: 40 }
    back_porch: 26
    polarity: negative
  vertical:
    front_porch: { min: 7, typ: 22, max: 147 }
    sync: 10
    back_porch: 13
power_sequence: { steps_ms: { T5: { min: 200 } }, meanings: { T5: video-to-backlight } }
`;
