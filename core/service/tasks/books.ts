export const bookTasks = {};
