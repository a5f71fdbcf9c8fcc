export const extrapolateAnalyses = [];
