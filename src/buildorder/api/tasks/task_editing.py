"""The studio's way to the task file editor."""

from buildorder.precedence.task_file_editor import SUFFIX, plain_name, plan_tasks
from buildorder.precedence.task_file_editor import TaskFileEditor as TaskFile

__all__ = ["SUFFIX", "TaskFile", "plain_name", "plan_tasks"]
