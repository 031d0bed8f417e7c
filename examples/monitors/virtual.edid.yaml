edid_yaml: 1
base:
  manufacturer: LNX
  productCode: 1
  serialNumber: 0
  week: not stated
  year: 2026
  version: 1
  revision: 4
  input:
    digital: true
    bitsPerColor: 8
    interface: DisplayPort
  widthCm: 60 # cm
  heightCm: 34 # cm
  gamma: 2.2
  features:
    srgb: true
    preferredIsNative: true
  chromaticity:
    redX: 0.6396
    redY: 0.3301
    greenX: 0.2998
    greenY: 0.5996
    blueX: 0.1504
    blueY: 0.0596
    whiteX: 0.3125
    whiteY: 0.3291
  established:
    mode640x480at60: true
    mode800x600at60: true
    mode1024x768at60: true
    manufacturerTimings: 0x00
  standard:
    - { width: 1920, aspect: "16:10", refresh: 60 }
    - { width: 1920, aspect: "16:9", refresh: 60 }
    - { width: 1680, aspect: "16:10", refresh: 60 }
    - { width: 1600, aspect: "16:9", refresh: 60 }
    - { width: 1440, aspect: "16:10", refresh: 60 }
    - { width: 1280, aspect: "5:4", refresh: 60 }
    - { width: 1280, aspect: "16:10", refresh: 60 }
    - { width: 1280, aspect: "16:9", refresh: 60 }
  descriptors:
    - timing:
        pixelClock: 241.5 # MHz
        hActive: 2560 # pixels
        hBlank: 160 # pixels
        vActive: 1440 # lines
        vBlank: 41 # lines
        hFront: 48 # pixels
        hSync: 32 # pixels
        vFront: 3 # lines
        vSync: 5 # lines
        widthMm: 597 # mm
        heightMm: 336 # mm
        hBorder: 0 # pixels
        vBorder: 0 # lines
        stereo: none
        syncKind: digital separate
        vSyncPolarity: negative
        hSyncPolarity: positive
    - productName:
        text: "Virtual"
    - rangeLimits:
        maxVertical: 61 # Hz
        maxHorizontal: 90 # kHz
        minVertical: 56 # Hz
        minHorizontal: 30 # kHz
        maxClock: 250 # MHz
        timingSupport: range limits only
    - dummy: {}
