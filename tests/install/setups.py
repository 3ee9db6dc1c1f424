# SPDX-License-Identifier: GPL-2.0-only
"""Scripts that set up a board in the sandbox."""

from ..overlays.boards import PI_OS_4, board_tree
from .sandbox import DATA

HELPERS = '. "$TESTS/own-overlays.sh"; . "$TESTS/refusals.sh"'
SETUP = f"""{HELPERS}
    bare_board
    COPIES=/boot/etek-leds DATA={DATA}
    wired_to mine.dtso '&gpio'
    wired_to by-path.dtso '&{{/soc/pins}}'"""


def on_board(board):
    """Boots the board's real tree, and takes overlays."""
    outline = ("fdtput -ts /boot/dtb/board.dtb / compatible raspberrypi,4"
               if board == PI_OS_4 else "")
    return f"""{HELPERS}
        bare_board
        put /boot/armbianEnv.txt fdtfile=board.dtb
        install -D {board_tree(board)} /boot/dtb/board.dtb
        {outline}
        boot_with /boot/dtb/board.dtb
        """


def stay_on_board(board):
    """Like on_board(), but does nothing if the last test set up this board."""
    return f"""{HELPERS}
        if ! grep -qsx {board} /boot/board; then
            {on_board(board)}
            echo {board} >/boot/board
        fi
        """
