import { runFromBytecode } from '../bytecode.ts';

runFromBytecode('worker');
