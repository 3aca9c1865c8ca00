#!/usr/bin/env node
throw new Error("d2git-hook is not built yet");
