#!/usr/bin/env node
throw new Error("d2git-diff is not built yet");
