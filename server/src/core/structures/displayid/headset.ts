import {
  bit,
  bits,
  byte,
  field,
  fieldSet,
  flagField,
  integer,
  littleEndian,
  oneOf,
  quantity,
  reservedField,
  type NumberCodec,
  type NumberField,
} from '../../layout';
import { plural } from '../../text';
import { signedQuantity, singleFloat } from './codecs';
import { dataBlockType, flagRun } from './data-block';
import { addSerialNumber, unitFields } from './identity';

/** Optical figures have 13 bits after the point. */
const STEP = 1 / 8192;
const centimetres = quantity({ unit: 'cm', times: STEP });
const radians = quantity({ unit: 'rad', times: STEP });
const pixels = quantity({ unit: 'pixels' });
const lines = quantity({ unit: 'lines' });
const focalLength = quantity({ unit: 'pixels/rad', times: 1 / 65536 });
const layerStreams = oneOf({ ...['none', 'one', 'two', 'one or two'] });

function word(name: string, at: number, codec: NumberCodec, help?: string): NumberField {
  return field(name, littleEndian(at, 2), codec, { help });
}

function projectionField(name: string, at: number): NumberField {
  return field(name, littleEndian(at, 4), singleFloat);
}

const IPD_HELP = "IPD is the distance between the wearer's pupils.";

export const HEADSET = fieldSet({
  extendedFrameLayout: field(
    'Extended frame layout',
    bits(3, 6, 5),
    oneOf({
      ...['eyes and layers side by side', 'eyes stacked, layers side by side', 'eyes side by side, layers stacked'],
    }),
  ),
  interleavedLayout: field('Interleaved layout', bit(3, 4), oneOf({ ...['eyes side by side', 'eyes stacked'] })),
  ...flagRun(3, 0, [
    ['interleaving', 'Two layers in one stream, interleaved', 'The layers take turns, frame by frame.'],
    ['extendedFrame', 'Two layers in one stream, in an extended frame'],
  ]),
  streams: field('Number of streams', bits(4, 7, 4), oneOf({ ...[1, 2] })),
  displays: field('Number of displays', bits(4, 3, 0), oneOf({ ...[1, 2, 3, 4] })),
  replication: field('Replication factor', bits(5, 7, 6), oneOf({ ...[1, 4, 8, 16] }), {
    help: 'For metadata in the first line.',
  }),
  ...flagRun(5, 4, [
    ['metadataInFirstLine', 'Layer metadata in the first line'],
    ['metadataInSdp', 'Layer metadata in an AR/VR packet'],
  ]),
  layers: field('Number of layers', bits(5, 3, 0), oneOf({ ...[1, 2] })),
  rightClearX: word('Right low-distortion area x', 6, pixels),
  rightClearY: word('Right low-distortion area y', 8, lines),
  leftClearX: word('Left low-distortion area x', 10, pixels),
  leftClearY: word('Left low-distortion area y', 12, lines),
  clearWidth: word('Low-distortion area width', 14, pixels),
  clearHeight: word('Low-distortion area height', 16, lines),
  leftOrientation: field('Left eye orientation', bits(18, 6, 4), integer, { help: '0 needs no rotation.' }),
  rightOrientation: field('Right eye orientation', bits(18, 2, 0), integer, { help: '0 needs no rotation.' }),
  rightLensDiameter: word('Right lens diameter', 19, centimetres),
  leftLensDiameter: word('Left lens diameter', 21, centimetres),
  interocularAngle: word('Interocular angle', 23, radians),
  usesIpd: flagField('Headset uses the IPD', 25, 4, IPD_HELP),
  reportsLensDistance: flagField('Lens distance available', 25, 3),
  lensMotion: field(
    'Lens motion',
    bits(25, 2, 1),
    oneOf({ ...['not straight', 'straight, with the displays', 'straight, without the displays'] }),
  ),
  adjustableLenses: flagField('Adjustable lenses', 25, 0),
  lensMinimum: word('Lens adjustment minimum', 26, centimetres),
  lensRange: word('Lens adjustment range', 28, centimetres),
  ipdOffset: word('IPD centre offset', 30, signedQuantity(STEP, 'cm'), IPD_HELP),
  ipdMinimum: word('IPD measurement minimum', 32, centimetres, IPD_HELP),
  ipdRange: word('IPD measurement range', 34, centimetres, IPD_HELP),
  ...flagRun(36, 0, [
    ['rightDisplayDistance', 'Distance to the right display available'],
    ['leftDisplayDistance', 'Distance to the left display available'],
    ['rightEyeDistance', 'Distance to the right eye available'],
    ['leftEyeDistance', 'Distance to the left eye available'],
  ]),
  foveation: field('Foveated rendering streams', bits(37, 1, 0), layerStreams),
  horizontalFov: word('Horizontal field of view', 38, radians),
  rightFovRight: word('Right eye view to the right', 40, radians),
  rightFovLeft: word('Right eye view to the left', 42, radians),
  rightFovUp: word('Right eye view upwards', 44, radians),
  rightFovDown: word('Right eye view downwards', 46, radians),
  leftFovRight: word('Left eye view to the right', 48, radians),
  leftFovLeft: word('Left eye view to the left', 50, radians),
  leftFovUp: word('Left eye view upwards', 52, radians),
  leftFovDown: word('Left eye view downwards', 54, radians),
  rightFocalLength: field('Right focal length', littleEndian(56, 4), focalLength),
  leftFocalLength: field('Left focal length', littleEndian(60, 4), focalLength),
  rightCenterY: projectionField('Right centre of projection y', 64),
  rightCenterX: projectionField('Right centre of projection x', 68),
  leftCenterY: projectionField('Left centre of projection y', 72),
  leftCenterX: projectionField('Left centre of projection x', 76),
  layer1Streams: field('Streams of layer 1', bits(80, 3, 2), layerStreams),
  layer0Streams: field('Streams of layer 0', bits(80, 1, 0), layerStreams),
  reserved81: reservedField(byte(81)),
});

export const HEADSET_BLOCK = dataBlockType({
  key: 'headset',
  name: 'AR/VR headset',
  standard: 'DisplayID 2.1, ARVR_HMD Data Block',
  tag: 0x2c,
  sizes: () => [82],
  listedFields: [HEADSET.extendedFrameLayout, HEADSET.displays, HEADSET.streams, HEADSET.layers, HEADSET.lensMotion],
  fields: HEADSET,
  summary: (node) =>
    `${plural(node.stored(HEADSET.displays) + 1, 'display')}, ${plural(node.stored(HEADSET.layers) + 1, 'layer')}`,
});

const correction = oneOf({ ...['none', 'chromatic aberration', 'distortion and chromatic aberration'] });
const scaleFactor = quantity({ times: 1 / 32, special: { 0: 'unused' } });

function otherScale(index: number): NumberField {
  return field(`Other scale factor ${index}`, byte(18 + index), scaleFactor);
}

export const LAYER = fieldSet({
  ...unitFields(3, 'Tells this headset from others of its model; 0 for none.'),
  ...flagRun(12, 4, [
    ['configurable', 'Layer configurable'],
    ['cropping', 'Cropping'],
  ]),
  layer: field('Layer number', bits(12, 3, 0), oneOf({ ...[0, 1] })),
  reserved13: reservedField(byte(13)),
  lensCorrectionConfigurable: field('Lens correction configurable', bits(14, 3, 2), correction),
  lensCorrection: field('Lens correction', bits(14, 1, 0), correction, {
    help: 'What the headset corrects by itself.',
  }),
  ...flagRun(15, 0, [
    ['gamma', 'Gamma'],
    ['gammaConfigurable', 'Gamma configurable'],
    ['degamma', 'Degamma'],
    ['degammaConfigurable', 'Degamma configurable'],
    ['mura', 'Mura compensation', 'The headset evens out the brightness of its pixels.'],
    ['muraConfigurable', 'Mura compensation configurable'],
    ['vbi', 'VBI'],
    ['vbiConfigurable', 'VBI configurable'],
  ]),
  reprojectionConfigurable: field(
    'Reprojection that can be turned off',
    bits(16, 3, 2),
    oneOf({ ...['none', '3DoF', '6DoF', '3DoF and 6DoF'] }),
  ),
  reprojection: field('Asynchronous reprojection', bits(16, 1, 0), oneOf({ ...['none', '3DoF', '3DoF and 6DoF'] }), {
    help: 'The head movements that the headset makes up for: turning alone (3DoF), or moving too (6DoF).',
  }),
  ...flagRun(
    17,
    0,
    [2, 3, 4, 5, 6, 8].map((factor) => [`scale${factor}x` as const, `Scaling by ${factor}`]),
  ),
  ...flagRun(17, 6, [
    ['otherScales', 'Scaling by other factors'],
    ['scalingConfigurable', 'Scaling configurable'],
  ]),
  otherScale0: otherScale(0),
  otherScale1: otherScale(1),
  otherScale2: otherScale(2),
  otherScale3: otherScale(3),
  ...flagRun(22, 0, [
    ['sideBySide', 'Eyes side by side, a stream for each layer'],
    ['stacked', 'Eyes stacked, a stream for each layer'],
  ]),
});

export const LAYER_BLOCK = dataBlockType({
  key: 'layer',
  name: 'AR/VR layer',
  standard: 'DisplayID 2.1, ARVR_Layer Data Block',
  tag: 0x2d,
  sizes: () => [23],
  listedFields: [LAYER.layer, LAYER.lensCorrection, LAYER.lensCorrectionConfigurable, LAYER.reprojection],
  fields: LAYER,
  summary: (node) => `layer ${node.stored(LAYER.layer)}`,
  facts: (node, facts) => addSerialNumber(node, LAYER.serialNumber, facts),
});
