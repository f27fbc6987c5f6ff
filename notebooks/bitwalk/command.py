"""The `bitwalk` command. Every verb but `plot` is the job's."""

import os
import subprocess
import sys

from bitwalk.checkout import CHECKOUT
from bitwalk.job import launcher
from bitwalk.job.failures import JobError


def main() -> int:
    arguments = sys.argv[1:]
    try:
        if arguments[:1] == ["plot"]:
            # A notebook's `!bitwalk plot` inherits a back end that may not be installed here.
            os.environ["MPLBACKEND"] = "agg"
            # Importing pandas and Matplotlib would add a second to the other verbs.
            from bitwalk.plot_command import plot

            return plot(arguments[1:])
        command, environment = launcher.first_command(arguments), launcher.environment()
        if not CHECKOUT:
            answer = subprocess.run(command, env=environment, stdout=subprocess.PIPE)
            command = launcher.second_command(answer.stdout)
            if answer.returncode != 0 or not command:
                sys.stdout.buffer.write(answer.stdout)
                return answer.returncode if answer.returncode >= 0 else 128 - answer.returncode
        # This process becomes the driver, so signals and exit codes need no forwarding.
        os.execvpe(command[0], command, environment)
    except JobError as error:
        print(f"error: {error}", file=sys.stderr)
        return error.exit_code
    except KeyboardInterrupt:
        return 130
