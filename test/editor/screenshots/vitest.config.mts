import { defineConfig } from 'vitest/config';
import { inEditor } from '../../../vitest.config.mts';

export default defineConfig({ test: { ...inEditor, include: ['test/editor/screenshots/*.scenes.ts'] } });
