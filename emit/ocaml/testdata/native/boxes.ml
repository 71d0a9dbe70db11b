let box x = let unused = () in ref x
