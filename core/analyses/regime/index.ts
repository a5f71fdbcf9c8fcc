export const regimeAnalyses = [];
