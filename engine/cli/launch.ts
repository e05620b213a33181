#!/usr/bin/env node
import { runFromBytecode } from '../bytecode.ts';

runFromBytecode('cli');
