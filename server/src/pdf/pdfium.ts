import { init, type WrappedPdfiumModule } from '@embedpdf/pdfium';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

interface Heaps {
  readonly HEAPU8: Uint8Array;
  readonly HEAP32: Int32Array;
  readonly HEAPF32: Float32Array;
  readonly HEAPF64: Float64Array;
}

const SCRATCH_BYTES = 256;
/** They run for each character and line of a page, and take only numbers, so the wrapper's conversions are spared. */
const CALLED_DIRECTLY = /^FPDF(Text|TextObj|Path|PathSegment|PageObj|FormObj|Page)_(Get|Is|Has|Count)/;

/** PDFium, built without JavaScript, forms or network, and the memory that its calls take arguments and results in. */
export class Pdfium {
  /** Where a call puts small results. They last until the next such call. */
  readonly out: number;

  private constructor(readonly api: WrappedPdfiumModule) {
    api.PDFiumExt_Init();
    this.out = this.allocate(SCRATCH_BYTES);
  }

  static async load(folder: string): Promise<Pdfium> {
    const api = await init({ wasmBinary: readFileSync(join(folder, 'pdfium.wasm')) });
    const direct = Object.entries(api.pdfium.wasmExports).filter(([name]) => CALLED_DIRECTLY.test(name));
    return new Pdfium({ ...api, ...Object.fromEntries(direct) });
  }

  /** To be asked anew after each call, which may have grown the memory. */
  get heaps(): Heaps {
    return this.api.pdfium as unknown as Heaps;
  }

  allocate(size: number): number {
    return this.api.pdfium.wasmExports.malloc(size);
  }

  free(address: number): void {
    this.api.pdfium.wasmExports.free(address);
  }

  copyIn(bytes: Uint8Array): number {
    const address = this.allocate(bytes.length);
    this.heaps.HEAPU8.set(bytes, address);
    return address;
  }

  float(index: number): number {
    return this.heaps.HEAPF32[this.out / 4 + index];
  }

  double(index: number): number {
    return this.heaps.HEAPF64[this.out / 8 + index];
  }

  int(index: number): number {
    return this.heaps.HEAP32[this.out / 4 + index];
  }
}
