; The rule of docs/multi-root.md, for any k, in linear integer arithmetic. claims.smt2 proves
; things about it, and ProofTest holds it to the Java code.

(set-option :smt.arith.solver 2) ; z3's older solver is far quicker on this problem
(declare-const k Int)
(assert (>= k 2))

; ---- Points. A pair only groups two integers; the solver sees through it.

(declare-datatypes () ((Point (pt (x Int) (y Int)))))
(define-fun origin () Point (pt 0 0))
(define-fun plus ((p Point) (q Point)) Point (pt (+ (x p) (x q)) (+ (y p) (y q))))
(define-fun minus ((p Point) (q Point)) Point (pt (- (x p) (x q)) (- (y p) (y q))))
(define-fun same ((p Point) (q Point)) Bool (and (= (x p) (x q)) (= (y p) (y q))))
(define-fun size ((n Int)) Int (ite (< n 0) (- n) n))
(define-fun norm ((p Point)) Int (+ (size (x p)) (size (y p))))
(define-fun within ((p Point) (n Int)) Bool
  (and (<= (- n) (+ (x p) (y p)) n) (<= (- n) (- (x p) (y p)) n)))

; Two points are one node if they differ by i u + j v. Only i and j from -1 to 1 are ever needed.
(define-fun u () Point (pt (+ k 1) (- k)))
(define-fun v () Point (pt k (+ k 1)))
(define-fun same-by-v ((p Point) (q Point)) Bool
  (or (same p q) (same p (plus q v)) (same p (minus q v))))
(define-fun same-node ((p Point) (q Point)) Bool
  (or (same-by-v p q) (same-by-v p (plus q u)) (same-by-v p (minus q u))))

; r is the node p, named inside the diamond.
(define-fun reduces ((p Point) (r Point)) Bool (and (within r k) (same-node r p)))

; ---- The closed form R(0, d): the label k^2 + r, where (label(d) + k) mod N = q (2k + 1) + r.
; With h = ceil((x + y) / 2), label(d) + k is h (2k + 1) + t for a t that is linear in d.

(define-fun halves ((d Point) (h Int)) Bool (<= (+ (x d) (y d)) (* 2 h) (+ (x d) (y d) 1)))
(define-fun first-t ((d Point) (h Int)) Int
  (ite (= (* 2 h) (+ (x d) (y d))) (- (+ k (y d)) h) (- (y d) h)))
(define-fun negative ((d Point) (h Int)) Bool (or (< h 0) (and (= h 0) (< (first-t d h) 0))))
; A negative label gains N = k (2k + 1) + k + 1.
(define-fun t ((d Point) (h Int)) Int (+ (first-t d h) (ite (negative d h) (+ k 1) 0)))
(define-fun carry ((n Int)) Int (ite (< n 0) (- 1) (ite (> n (* 2 k)) 1 0)))
(define-fun quotient ((d Point) (h Int)) Int (+ h (ite (negative d h) k 0) (carry (t d h))))
(define-fun remainder ((d Point) (h Int)) Int
  (let ((n (t d h))) (ite (< n 0) (+ n k k 1) (ite (> n (* 2 k)) (- n k k 1) n))))
(define-fun root-of ((r Int)) Point (pt (ite (<= r k) (- k r) (- (+ k 1) r)) (ite (<= r k) r (- r k k 1))))

; ---- Subtrees. One is given by f, the place of its head as seen from its root.

(define-fun depth ((f Point)) Int (- k (norm f)))
(define-fun east ((f Point)) Bool (and (>= (x f) 0) (<= (y f) 0)))
(define-fun north ((f Point)) Bool (and (>= (x f) 0) (>= (y f) 0)))
(define-fun west ((f Point)) Bool (and (<= (x f) 0) (>= (y f) 0)))
(define-fun south ((f Point)) Bool (and (<= (x f) 0) (<= (y f) 0)))

; The subtree holds the node that is w from its head.
(define-fun holds ((f Point) (w Point)) Bool
  (and (within w (depth f))
       (=> (> (x w) 0) (east f)) (=> (> (y w) 0) (north f))
       (=> (< (x w) 0) (west f)) (=> (< (y w) 0) (south f))))

; Two subtrees of one head pass if they share no port.
(define-fun no-common-port ((f Point) (g Point)) Bool
  (not (or (and (east f) (east g)) (and (north f) (north g))
           (and (west f) (west g)) (and (south f) (south g)))))

; Two whose heads are d apart pass if, for each copy of d, one of eight directions parts them.
(define-fun extent ((f Point) (a Int) (b Int)) Int
  (ite (or (and (> a 0) (east f)) (and (> b 0) (north f))
           (and (< a 0) (west f)) (and (< b 0) (south f)))
       (depth f) 0))
(define-fun parts ((f Point) (g Point) (d Point) (a Int) (b Int)) Bool
  (> (+ (* a (x d)) (* b (y d))) (+ (extent f a b) (extent g (- a) (- b)))))
(define-fun parted ((f Point) (g Point) (d Point)) Bool
  (or (parts f g d 1 0) (parts f g d 0 1) (parts f g d (- 1) 0) (parts f g d 0 (- 1))
      (parts f g d 1 1) (parts f g d 1 (- 1)) (parts f g d (- 1) 1) (parts f g d (- 1) (- 1))))
(define-fun parted-by-v ((f Point) (g Point) (d Point)) Bool
  (and (parted f g d) (parted f g (plus d v)) (parted f g (minus d v))))
(define-fun apart ((f Point) (g Point) (d Point)) Bool
  (and (parted-by-v f g d) (parted-by-v f g (plus d u)) (parted-by-v f g (minus d u))))

; ---- Three failed nodes a, b and c, by their differences: ab is b - a, and so on.

(declare-const abx Int) (declare-const aby Int) (define-fun ab () Point (pt abx aby))
(declare-const acx Int) (declare-const acy Int) (define-fun ac () Point (pt acx acy))
(declare-const bcx Int) (declare-const bcy Int) (define-fun bc () Point (pt bcx bcy))
(define-fun ba () Point (minus origin ab))
(define-fun ca () Point (minus origin ac))
(define-fun cb () Point (minus origin bc))

; The six candidates. For R(p, q), f is the third fault as seen from it, and h and r are its steps above.
(declare-const h1 Int) (declare-const r1 Int) (declare-const x1 Int) (declare-const y1 Int) (define-fun f1 () Point (pt x1 y1))
(declare-const h2 Int) (declare-const r2 Int) (declare-const x2 Int) (declare-const y2 Int) (define-fun f2 () Point (pt x2 y2))
(declare-const h3 Int) (declare-const r3 Int) (declare-const x3 Int) (declare-const y3 Int) (define-fun f3 () Point (pt x3 y3))
(declare-const h4 Int) (declare-const r4 Int) (declare-const x4 Int) (declare-const y4 Int) (define-fun f4 () Point (pt x4 y4))
(declare-const h5 Int) (declare-const r5 Int) (declare-const x5 Int) (declare-const y5 Int) (define-fun f5 () Point (pt x5 y5))
(declare-const h6 Int) (declare-const r6 Int) (declare-const x6 Int) (declare-const y6 Int) (define-fun f6 () Point (pt x6 y6))
(define-fun candidate ((pq Point) (to-third Point) (h Int) (r Int) (f Point)) Bool
  (and (halves pq h) (= r (remainder pq h)) (reduces (minus to-third (root-of r)) f)))

; Every triple has values that meet this, by lemmas 1 and 3, so it hides no counterexample.
(define-fun three-faults () Bool
  (and (within ab k) (within ac k) (reduces (minus ac ab) bc)
       (not (same ab origin)) (not (same ac origin)) (not (same bc origin))
       (candidate ab ac h1 r1 f1) (candidate ba bc h2 r2 f2)   ; R(a,b) and R(b,a) miss what hangs from c
       (candidate bc ba h3 r3 f3) (candidate cb ca h4 r4 f4)   ; R(b,c) and R(c,b), from a
       (candidate ca cb h5 r5 f5) (candidate ac ab h6 r6 f6))) ; R(c,a) and R(a,c), from b

; Which pairs of them pass.
(define-fun p12 () Bool (no-common-port f1 f2))
(define-fun p13 () Bool (apart f1 f3 ca))
(define-fun p14 () Bool (apart f1 f4 ca))
(define-fun p15 () Bool (apart f1 f5 cb))
(define-fun p16 () Bool (apart f1 f6 cb))
(define-fun p23 () Bool (apart f2 f3 ca))
(define-fun p24 () Bool (apart f2 f4 ca))
(define-fun p25 () Bool (apart f2 f5 cb))
(define-fun p26 () Bool (apart f2 f6 cb))
(define-fun p34 () Bool (no-common-port f3 f4))
(define-fun p35 () Bool (apart f3 f5 ab))
(define-fun p36 () Bool (apart f3 f6 ab))
(define-fun p45 () Bool (apart f4 f5 ab))
(define-fun p46 () Bool (apart f4 f6 ab))
(define-fun p56 () Bool (no-common-port f5 f6))
