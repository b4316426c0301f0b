from drivewright.cli import main

main(prog_name="drivewright")
