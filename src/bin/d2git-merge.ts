#!/usr/bin/env node
throw new Error("d2git-merge is not built yet");
