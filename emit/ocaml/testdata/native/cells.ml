type 'a t = 'a ref

let make x = Boxes.box x
