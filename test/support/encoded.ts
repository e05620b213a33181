import { text } from 'node:stream/consumers';
import { exporterNamed, streamExporters } from '../../engine/pipeline/export.ts';

export const encoded = (table, format, settings?) =>
  text(exporterNamed(streamExporters, format).encode(table, {}, settings));
