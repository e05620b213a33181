import fc from 'fast-check';

// Seeded, so that a failure repeats. ADIT_SEED explores further.
fc.configureGlobal({ seed: Number(process.env.ADIT_SEED ?? 20261220) });
