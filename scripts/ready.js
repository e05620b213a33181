// Installs and builds where needed. The test and lint scripts begin with it.
import { getReady } from './start/get-ready.js';

getReady();
