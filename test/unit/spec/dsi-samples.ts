/** One made-up sequence, in each notation. */
export const NOTATIONS = {
  'a table': 'B9 FF 83 94 # unlock\n3A 77\n11\ndelay 120\n29',
  "a datasheet's table":
    '1 B9h FFh 83h 94h DCS 39h Unlock\n2 3Ah 77h DCS 15h\n3 11h - - DCS 05h Sleep Out\n4 Wait Min. 120ms\n5 29h',
  "Rockchip's list":
    'panel-init-sequence = [\n39 00 04 B9 FF 83 94 /* unlock */\n15 00 02 3A 77\n05 78 01 11 0500 0129\n];',
  'a list without its brackets': '39 00 04 B9 FF 83 94\n15 00 02 3A 77\n05 78 01 11\n05 00 01 29',
  "Qualcomm's list": `qcom,mdss-dsi-on-command = [39 01 00 00 00 00 04 b9 ff 83 94 15 01 00 00 00 00 02 3a 77
    05 01 00 00 78 00 02 11 00 05 01 00 00 00 00 02 29 00];`,
  'an array of packets':
    'u8 on[] = { 0x39, 0, 4, 0xB9, 0xFF, 0x83, 0x94, 0x15, 0, 2, 0x3A, 0x77, 5, 120, 1, 0x11, 5, 0, 1, 0x29 };',
  'rows with a count first': `#define REGFLAG_DELAY 0xFE
    static struct row on[] = { {0xB9, 3, {0xFF, 0x83, 0x94}}, {0x3A, 1, {0x70 | 7}}, {0x11, 0, {0x00}},
    #if 0
    {0x21, 0, {}},
    #endif
    {REGFLAG_DELAY, 120, {}}, {0x29, 0, {}}, {REGFLAG_END_OF_TABLE, 0, {}} };`,
  'rows with a delay': `{0xB9, (uint8_t[]){0xFF, 0x83, 0x94}, 3, 0}, {0x3A, (uint8_t []){0x77}, 1, 0},
    {0x11, (uint8_t[]){0x00}, 0, 120}, {0x29, NULL, 0, 0},`,
  "Linux's calls": `struct mipi_dsi_multi_context ctx = { .dsi = dsi };
    mipi_dsi_dcs_write_seq_multi(&ctx, 0xb9, 0xff, 0x83, 0x94);
    mipi_dsi_dcs_write_seq(dsi, MIPI_DCS_SET_PIXEL_FORMAT, 0x77); mipi_dsi_dcs_exit_sleep_mode_multi(&ctx);
    usleep_range(120000, 121000); mipi_dsi_dcs_set_display_on(dsi);`,
  'a call for each byte': `void init(void) { WriteComm(0xB9); WriteData(0xFF); WriteData(0x83); WriteData(0x94);
    WriteComm(0x3A); WriteData(0x77); WriteComm(0x11); Delay(120); WriteComm(0x29); }`,
};
