import { PdfNumber } from '@libpdf/core';

const DIGITS = new Intl.NumberFormat('en', { useGrouping: false, maximumFractionDigits: 12 });

/**
 * Makes the library write numbers as they were read. It rounds to five decimals by itself, which changes a font matrix
 * of 1/2048 enough to show.
 */
export function writeNumbersExactly(): void {
  PdfNumber.prototype.toBytes = function (this: PdfNumber, writer): void {
    writer.writeAscii(Number.isSafeInteger(this.value) ? String(this.value) : DIGITS.format(this.value));
  };
}
