#!/usr/bin/env node
throw new Error("d2git-textconv is not built yet");
